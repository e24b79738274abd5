// The water as the current view sees it, from its particles or from its mesh.
#pragma once

#include "render/pass_timer.hpp"
#include "render/passes/depth_filter.hpp"
#include "render/passes/normals.hpp"
#include "render/passes/ripples.hpp"
#include "render/passes/thickness.hpp"
#include "render/passes/water_depth.hpp"
#include "render/passes/water_mesh.hpp"

namespace spindrift {

// Null where a pass has not run. A surface has its normal in xyz and its nearness in w.
struct WaterBuffers {
  const gl::Texture* depth = nullptr;
  const gl::Texture* filtered_depth = nullptr;
  const gl::Texture* thickness = nullptr;
  const gl::Texture* front = nullptr;
  const gl::Texture* back = nullptr;
  const gl::Texture* ripples = nullptr;
};

class WaterBufferPasses {
 public:
  // With no timer, its passes are not booked.
  WaterBuffers draw(const Frame& frame, const Camera& camera, const RenderSettings& settings,
                    Size size, PassTimer* timer);
  WaterMeshPass& mesh() { return mesh_; }

 private:
  struct Side {
    WaterDepthPass depth;
    DepthFilterPass filter;
    NormalsPass normals;
  };

  Side front_, back_;
  ThicknessPass thickness_;
  WaterMeshPass mesh_;
  RipplePass ripples_;
};

}  // namespace spindrift
