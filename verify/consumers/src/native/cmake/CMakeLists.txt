cmake_minimum_required(VERSION 3.19)
project(consumer CXX Fortran)

set(DEGREE 4 CACHE STRING "The degree of the C++ program's interpolation")
add_compile_options(-Wall -Wextra -pedantic -Werror)

find_package(Ghostwright REQUIRED)

ghostwright_generate(amr OPTIONS --degree ${DEGREE} --dim 2 --ratio 2)
add_executable(refine refine.cpp)
target_link_libraries(refine PRIVATE amr)
target_compile_features(refine PRIVATE cxx_std_17)
target_compile_definitions(refine PRIVATE FILL=amr_average_2d_p${DEGREE}_r2_box)

ghostwright_generate(slopes LANGUAGE fortran OPTIONS --family custom --given "u(-1) u(0) u(2)" --wanted "u_x(0)")
ghostwright_generate(fit OPTIONS --degree 1 --dim 1 --stencil "cells:-1;0;1")
add_executable(slope slope.f90)
target_link_libraries(slope PRIVATE slopes)
