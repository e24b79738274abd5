#pragma once

#include <cuda_runtime_api.h>

enum cudaGLDeviceList { cudaGLDeviceListAll };

cudaError_t cudaGLGetDevices(unsigned* count, int* devices, unsigned room, cudaGLDeviceList list);
cudaError_t cudaGraphicsGLRegisterBuffer(cudaGraphicsResource_t* resource, unsigned buffer,
                                         unsigned flags);
