cmake_minimum_required(VERSION 3.17)
project(enums LANGUAGES CXX)

set(PRECAST "npx;--no;precast" CACHE STRING "The precast command, as a list of words")

# Runs at configure time, so the sources exist before any target needs them.
execute_process(
  COMMAND ${PRECAST} generate enums.json --config config.json
          --source-dir "${CMAKE_SOURCE_DIR}" --current-source-dir "${CMAKE_CURRENT_SOURCE_DIR}"
          --binary-dir "${CMAKE_BINARY_DIR}" --current-binary-dir "${CMAKE_CURRENT_BINARY_DIR}"
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  RESULT_VARIABLE status)
if(NOT status EQUAL 0)
  message(FATAL_ERROR "precast generate failed: ${status}")
endif()

# A change to any of these makes the next build configure again.
file(GLOB inputs CONFIGURE_DEPENDS *.json templates/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${inputs})

add_executable(enums main.cpp)
target_compile_features(enums PRIVATE cxx_std_17)
target_include_directories(enums PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
