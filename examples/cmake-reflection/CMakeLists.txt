cmake_minimum_required(VERSION 3.20)
project(reflection LANGUAGES CXX)

find_package(precast CONFIG REQUIRED
             HINTS "${PROJECT_SOURCE_DIR}/node_modules/precast" "${PROJECT_SOURCE_DIR}/../..")

add_executable(reflection main.cpp)
target_compile_features(reflection PRIVATE cxx_std_17)
target_compile_definitions(reflection PRIVATE FIRST_PRIORITY=1)
target_include_directories(reflection PRIVATE include "${CMAKE_CURRENT_BINARY_DIR}/generated")

precast_generate(reflection OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/generated" PRUNE)
