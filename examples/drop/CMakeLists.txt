# A program of one's own on spindrift::core: installed, or fetched from -DSPINDRIFT_REPOSITORY=URL.
cmake_minimum_required(VERSION 3.25)
project(Drop LANGUAGES CXX)

if(SPINDRIFT_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(spindrift GIT_REPOSITORY "${SPINDRIFT_REPOSITORY}" GIT_TAG origin/HEAD)
  FetchContent_MakeAvailable(spindrift)
elseif(NOT TARGET spindrift::core)
  find_package(spindrift 0.1 REQUIRED)
endif()

add_executable(drop drop.cpp)
target_link_libraries(drop PRIVATE spindrift::core)
