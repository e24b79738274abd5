// Where each texture and buffer is bound. The shaders and app/render both include this file, so it is
// written in what GLSL and C++ have in common. Things that no pass uses together may share a number.
#ifndef BINDINGS_GLSL
#define BINDINGS_GLSL

// Texture units that each pass fills for itself.
const uint kSourceUnit = 0u;  // the picture that it works on
const uint kSecondSourceUnit = 1u;
const uint kSceneNearnessUnit = 1u;
const uint kSurfaceUnit = 2u;
const uint kThicknessUnit = 3u;
const uint kBackUnit = 4u;
const uint kGlassUnit = 4u;

// Texture units that one pass fills for all that follow.
const uint kFloodMapUnit = 5u;
const uint kSunNearnessUnit = 6u;
const uint kSunlightUnit = 7u;
const uint kGridOpticsUnit = 8u;
const uint kGridIndexUnit = 9u;
const uint kSunBlockersUnit = 10u;
const uint kSkyUnit = 11u;
const uint kFloorTilesUnit = 12u;
const uint kSpansUnit = 13u;
const uint kLampNearnessUnit = 14u;
const uint kRipplesUnit = 15u;

// Images that compute shaders write.
const uint kSkyImage = 0u;
const uint kGridOpticsImage = 0u;
const uint kGridIndexImage = 1u;

// Storage buffers that stay bound for a whole picture.
const uint kParticlesBuffer = 0u;
const uint kMattersBuffer = 3u;
const uint kSkinsBuffer = 6u;

// Storage buffers of single passes.
const uint kPairsBuffer = 1u;
const uint kFlowBuffer = 1u;
const uint kSumsBuffer = 1u;
const uint kPhotonsBuffer = 1u;
const uint kSpraysBuffer = 1u;
const uint kFillBuffer = 1u;
const uint kSplatsBuffer = 1u, kDrawBuffer = 2u;
const uint kNodesBuffer = 1u, kRayFacesBuffer = 2u, kRaySolidsBuffer = 4u;
const uint kPlacesBuffer = 1u, kNormalsBuffer = 2u, kFacetsBuffer = 4u;
const uint kFacesBuffer = 4u, kShadingBuffer = 5u;
const uint kHeightsBuffer = 4u;

#endif
