# Chooses CMAKE_CUDA_ARCHITECTURES from the list that this toolkit gives. The newest that is chosen
# comes with its PTX, so GPUs that are newer still run it too, after the driver has compiled that.
cmake_policy(SET CMP0057 NEW)  # IN_LIST, also when the tests run this as a script
execute_process(COMMAND "${CMAKE_CUDA_COMPILER}" --list-gpu-arch OUTPUT_VARIABLE known)
string(REGEX MATCHALL "[0-9]+" known "${known}")
list(SORT known COMPARE NATURAL)

if(SPINDRIFT_EVERY_GPU)
  # Turing; Ampere and Ada; Hopper; Blackwell for servers; and for desktops. Machine code also runs
  # on the later chips of its own major version.
  set(chosen "")
  foreach(architecture 75 80 90 100 120)
    if(architecture IN_LIST known)
      list(APPEND chosen ${architecture})
    else()
      message(WARNING "This toolkit has no code for sm_${architecture}; CUDA 12.8 has them all")
    endif()
  endforeach()
  list(POP_BACK chosen newest)
  list(TRANSFORM chosen APPEND -real)
  list(APPEND chosen ${newest})
else()
  # The newest that the GPU here can run, or with no GPU the oldest.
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
endif()
set(CMAKE_CUDA_ARCHITECTURES ${chosen})
message(STATUS "CUDA architectures: ${chosen}")
