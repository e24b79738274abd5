# Enables CUDA where a toolkit that can compile this project is found, and sets SPINDRIFT_HAS_CUDA.
set(SPINDRIFT_HAS_CUDA OFF)
if(NOT SPINDRIFT_CUDA)
  return()
endif()

find_package(CUDAToolkit 12 QUIET)  # the first with C++20
if(CUDAToolkit_FOUND)
  set(ENV{CUDACXX} "${CUDAToolkit_NVCC_EXECUTABLE}")
  include(CheckLanguage)
  check_language(CUDA)
endif()
if(NOT CMAKE_CUDA_COMPILER)
  message(STATUS "No working CUDA Toolkit 12 or later: building for the CPU only")
  return()
endif()

if(NOT CMAKE_CUDA_ARCHITECTURES AND NOT DEFINED ENV{CUDAARCHS})
  include("${CMAKE_CURRENT_LIST_DIR}/cuda_architecture.cmake")
endif()

enable_language(CUDA)
if(CMAKE_VERSION VERSION_LESS 3.25.2)  # which is the first to know this flag
  set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
  set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)
endif()
set(CMAKE_CUDA_STANDARD 20)
set(CMAKE_CUDA_RUNTIME_LIBRARY Static)  # so that the program starts where there is no driver
set(SPINDRIFT_HAS_CUDA ON)
