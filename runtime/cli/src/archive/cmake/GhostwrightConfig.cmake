# ghostwright_generate(NAME [LANGUAGE c|fortran] OPTIONS ...)
#
# Adds the library target NAME, which holds the kernels of `ghostwright generate OPTIONS`. For C and C++ that is the header
# NAME.h, and for Fortran the module NAME. They are generated again when the options or Ghostwright change.

if(CMAKE_VERSION VERSION_LESS 3.19)
  message(FATAL_ERROR "ghostwright_generate needs CMake 3.19 or later")
endif()

function(ghostwright_generate name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" LANGUAGE OPTIONS)
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "ghostwright_generate: put OPTIONS before ${arg_UNPARSED_ARGUMENTS}")
  endif()
  string(TOLOWER "${arg_LANGUAGE}" language)
  get_filename_component(home "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../../.." ABSOLUTE)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/ghostwright/${name}")
  if(language STREQUAL "fortran")
    set(source "${folder}/${name}.f90")
  elseif(language STREQUAL "c" OR language STREQUAL "")
    set(language c)
    set(source "${folder}/${name}.h")
  else()
    message(FATAL_ERROR "ghostwright_generate: LANGUAGE must be c or fortran, but is ${arg_LANGUAGE}")
  endif()
  if(CMAKE_HOST_WIN32)
    set(launcher "${home}/bin/ghostwright.cmd")
  else()
    set(launcher sh "${home}/bin/ghostwright")
  endif()

  # This file keeps its date unless the options change.
  file(GENERATE OUTPUT "${folder}/options.txt" CONTENT "${language} ${arg_OPTIONS}\n")
  add_custom_command(
    OUTPUT "${source}"
    COMMAND ${launcher} generate --language ${language} --name ${name} ${arg_OPTIONS} --out "${folder}"
    COMMAND "${CMAKE_COMMAND}" -E touch "${source}"
    DEPENDS "${folder}/options.txt" "${home}/lib/ghostwright-generator.jar"
    COMMENT "Generating the kernels ${name}"
    VERBATIM)

  if(language STREQUAL "fortran")
    add_library(${name} STATIC "${source}")
    set_target_properties(${name} PROPERTIES Fortran_MODULE_DIRECTORY "${folder}")
    target_include_directories(${name} PUBLIC "${folder}")
  else()
    add_library(${name} INTERFACE "${source}")
    target_include_directories(${name} INTERFACE "${folder}")
  endif()
endfunction()
