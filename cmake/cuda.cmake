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

# One architecture, from the list that this toolkit gives: the newest that the GPU here can run, or
# with no GPU the oldest. Its PTX is included, so newer GPUs run it too.
if(NOT CMAKE_CUDA_ARCHITECTURES AND NOT DEFINED ENV{CUDAARCHS})
  execute_process(COMMAND "${CMAKE_CUDA_COMPILER}" --list-gpu-arch OUTPUT_VARIABLE known)
  string(REGEX MATCHALL "[0-9]+" known "${known}")
  list(SORT known COMPARE NATURAL)
  list(GET known 0 chosen)
  execute_process(COMMAND nvidia-smi --query-gpu=compute_cap --format=csv,noheader
                  OUTPUT_VARIABLE gpu ERROR_QUIET)
  if(gpu MATCHES "^([0-9]+)\\.([0-9])")
    foreach(architecture IN LISTS known)
      if(architecture LESS_EQUAL "${CMAKE_MATCH_1}${CMAKE_MATCH_2}")
        set(chosen ${architecture})
      endif()
    endforeach()
  endif()
  set(CMAKE_CUDA_ARCHITECTURES ${chosen})
endif()

enable_language(CUDA)
if(CMAKE_VERSION VERSION_LESS 3.25.2)  # which is the first to know this flag
  set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
  set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)
endif()
set(CMAKE_CUDA_STANDARD 20)
set(CMAKE_CUDA_RUNTIME_LIBRARY Static)  # so that the program starts where there is no driver
set(SPINDRIFT_HAS_CUDA ON)
message(STATUS "CUDA ${CUDAToolkit_VERSION}, for architecture ${CMAKE_CUDA_ARCHITECTURES}")
