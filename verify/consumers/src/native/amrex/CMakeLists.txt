cmake_minimum_required(VERSION 3.19)
project(fill_patch C CXX)

find_package(AMReX REQUIRED)
find_package(Ghostwright REQUIRED)

ghostwright_generate(amr OPTIONS --adapter amrex --degree 4 --dim ${AMReX_SPACEDIM} --ratios 2-4)
add_executable(fill_patch fill_patch.cpp)
target_link_libraries(fill_patch PRIVATE amr AMReX::amrex)
target_compile_options(fill_patch PRIVATE -Wall -Wextra -pedantic -Werror)
