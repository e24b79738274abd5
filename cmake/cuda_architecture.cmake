# One architecture, from the list that this toolkit gives: the newest that the GPU here can run, or
# with no GPU the oldest. Its PTX is included, so newer GPUs run it too.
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
message(STATUS "CUDA architecture ${chosen}")
