// The parameter table's rows for the picture: the renderer's settings, and lamps.
#include "scene/binding.hpp"

namespace spindrift {

using namespace binding;

// clang-format off
Parameters parameters_of(RenderSettings& render, Look& first_fluid) {
  Parameters all{
    bind(render.mode, {.key = "mode", .label = "Show",
         .choices = {"screen_space", "particles", "mesh", "ray_marched"},
         .help = "The water as a liquid surface found in the picture, as its particles coloured by a "
                 "quantity, as the mesh that `surface` makes, or by rays that bounce through that."}),
    bind(render.quality, {.key = "quality", .label = "Quality",
         .choices = {"auto", "low", "medium", "high", "film"},
         .help = "Which passes may run. `auto` is high in the window and film for files; on a "
                 "software renderer, low and high."}),
  };
  append(all, rows_of_look(first_fluid, true));
  append(all, {
    bind(render.spray, {.key = "spray", .label = "Whiteness", .unit = "×", .range = {0, 100},
         .slider = {0, 4}, .help = "How thickly spray is drawn. With 0 it is hidden."}),
    bind(render.smoothing, {.key = "smoothing", .label = "Smoothing", .unit = "spacings",
         .range = {0, 8}, .help = "The radius of the filter that turns particles into a surface."}),
    bind(render.colour_by, {.key = "colour_by", .label = "Colour by",
         .choices = {"speed", "pressure", "density", "body", "step_level", "role", "fluid"},
         .help = "What colours the particles, in the particles mode. A body is connected water. "
                 "Step levels are those of `rts`, and roles those of `two_scale`."}),
    bind(render.colour_range, {.key = "colour_range", .label = "Colour range", .unit = "×",
         .range = {0.01, 100}, .slider = {0.1, 10}, .logarithmic = true,
         .help = "Widens or narrows the legend, which starts from the scene's own scale."}),
    bind(render.wireframe, {.key = "wireframe", .label = "Wireframe",
         .help = "Draws the triangles, in the mesh mode."}),
    bind(render.cut, {.key = "cut", .label = "Cut across", .choices = {"none", "x", "y", "z"},
         .help = "In the mesh mode, leaves out the water on the camera's side of a plane."}),
    bind(render.cut_at, {.key = "cut_at", .label = "Cut at", .range = kZeroToOne,
         .help = "Where that plane lies, from one end of the scene to the other."}),
    bind(render.edges, {.key = "edges", .label = "Edges",
         .help = "Draws the pairs that topology withholds in amber, splits in red and merges in "
                 "green."}),
    bind(render.outlines, {.key = "outlines", .label = "Outlines",
         .help = "Draws the boxes of `two_scale` in the picture, and so in videos too."}),
    bind(render.sun_azimuth, {.key = "sun_azimuth", .label = "Sun direction", .unit = "°",
         .range = kAnyAngle, .slider = {-180, 180},
         .help = "Where the sun stands: 0 is towards +z and 90 towards +x."}),
    bind(render.sun_elevation, {.key = "sun_elevation", .label = "Sun height", .unit = "°",
         .range = {5, 89}, .help = "The sun's angle above the horizon."}),
    bind(render.exposure, {.key = "exposure", .label = "Exposure", .unit = "stops",
         .range = {-4, 4}, .slider = {-2, 2}, .help = "Each stop doubles the brightness."}),
    bind(render.resolution, {.key = "resolution", .label = "Resolution", .unit = "×",
         .range = {0.25, 2},
         .help = "Pixels drawn for each one shown, along a side. Less is faster; 2 is smoothest."}),
    bind(render.frame_rate, {.key = "frame_rate", .label = "Frame rate", .unit = "/s",
         .range = {0, 1000}, .slider = {0, 144},
         .help = "To hold this, the window draws the water with fewer pixels; with 0 it never "
                 "does. Videos and screenshots get them all."}),
    bind(render.antialias, {.key = "antialias", .label = "Anti-aliasing",
         .help = "Smooths jagged edges in the finished picture."}),
    bind(render.shadows, {.key = "shadows", .label = "Shadows",
         .help = "Obstacles cast shadows, and water tints the light on the floor."}),
    bind(render.filter, {.key = "filter", .label = "Filter", .choices = {"narrow_range", "bilateral", "none"},
         .help = "What turns particles into a surface, in the screen_space mode."}),
    bind(render.anisotropy, {.key = "anisotropy", .label = "Ellipsoids",
         .help = "Particles are flattened along the surface, rather than drawn as balls."}),
    bind(render.back_faces, {.key = "back_faces", .label = "Back faces",
         .help = "Light bends where it leaves the water too. From high quality."}),
    bind(render.reflections, {.key = "reflections", .label = "Reflections",
         .help = "The water mirrors obstacles as well as the sky and the floor. From high quality."}),
    bind(render.caustics, {.key = "caustics", .label = "Caustics",
         .help = "The water focuses the sun. From medium quality, with shadows."}),
    bind(render.occlusion, {.key = "occlusion", .label = "Occlusion",
         .help = "Solids hide the sky from what is near them. From medium quality."}),
    bind(render.glass, {.key = "glass", .label = "Glass",
         .help = "The tank has panes, and not only edges. From medium quality."}),
    bind(render.bloom, {.key = "bloom", .label = "Bloom", .range = kZeroToOne, .slider = {0, 0.3},
         .help = "The share of the light that the lens spreads. From medium quality."}),
    bind(render.dispersion, {.key = "dispersion", .label = "Dispersion", .range = {0, 0.3}, .slider = {0, 0.1},
         .help = "Blue's index less red's: 0.006 for water, 0.025 for diamond. From high quality."}),
    bind(render.tone, {.key = "tone", .label = "Tone curve", .choices = {"filmic", "plain"},
         .help = "Plain keeps colours as they are up to a shoulder. Pictures with a legend use it."}),
    bind(render.sky, {.key = "sky", .label = "Sky",
         .choices = {"studio", "day", "overcast", "white", "kitchen", "dusk"},
         .help = "What lights the scene, unless there is an `environment`. White has no sun."}),
    bind(render.environment, {.key = "environment",
         .help = "A panorama, as a Radiance .hdr, PNG or JPEG file. It is turned so that its sun "
                 "stands at `sun_azimuth`."}),
    bind(render.floor, {.key = "floor", .label = "Floor",
         .choices = {"checks", "tiles", "slate", "wood", "sand", "plain", "marble", "sea"},
         .help = "What the floor is made of. `sea` carries the first block's water on from the "
                 "tank's sides to the horizon."}),
    bind(render.bounces, {.key = "bounces", .label = "Rays", .range = {2, 64},
         .help = "The most that are traced for a pixel, in the ray_marched mode and in scenes with glass."}),
    bind(render.samples, {.key = "samples", .label = "Samples", .range = {0, 256}, .slider = {0, 32},
         .help = "Pictures that are averaged for a screenshot or a video's frame. With 0, film "
                 "quality takes 8 and the others 1."}),
    bind(render.shutter, {.key = "shutter", .label = "Shutter", .unit = "frames", .range = kZeroToOne,
         .help = "The time that those are spread over, for motion blur. Not in a live recording."}),
    bind(render.ripples, {.key = "ripples", .label = "Ripples", .unit = "×", .range = {0, 4},
         .help = "Waves finer than a particle, which moving water carries with it. From high quality."}),
    bind(render.keep_apart, {.key = "keep_apart", .label = "Keep apart",
         .help = "Bodies of water that have not touched are not smoothed into one, in the "
                 "screen_space mode. Finding them slows a large scene."}),
    bind(render.aperture, {.key = "aperture", .label = "Aperture", .unit = "m", .range = {0, 1e3},
         .slider = {0, 0.2}, .help = "The lens's diameter. Wider blurs more of what is out of focus."}),
    bind(render.focus, {.key = "focus", .label = "Focus", .unit = "m", .range = {0, 1e8}, .slider = {0, 10},
         .help = "The distance that is sharp. With 0 it is the camera's target."}),
    bind(render.transparent, {.key = "transparent", .label = "Transparent",
         .help = "Leaves out the sky and the floor, but for its shadows. PNG files are clear there, "
                 "and all else is black."}),
    bind(render.show, {.key = "show", .label = "Pass",
         .choices = {"picture", "depth", "filtered_depth", "normals", "back_normals", "thickness",
                     "caustics", "occlusion"},
         .help = "Shows what one pass has made, in place of the picture."}),
  });
  return all;
}

Parameters parameters_of(Named<Lamp>& lamp) {
  return {
    bind(lamp.position, {.key = "position", .label = "Position", .unit = "m", .range = kAnywhere,
         .help = "Of a glowing ball, which lights the scene and glints in it, but is not drawn."}),
    bind(lamp.radius, {.key = "radius", .label = "Radius", .unit = "m", .range = kAnyLength,
         .slider = {0.005, 1}, .logarithmic = true,
         .help = "A larger lamp has softer shadows and broader glints."}),
    bind(lamp.colour, {.key = "colour", .kind = Kind::colour, .label = "Colour", .range = kZeroToOne,
         .help = "In sRGB."}),
    bind(lamp.brightness, {.key = "brightness", .label = "Brightness", .range = {0, 1e12},
         .slider = {0.01, 100}, .logarithmic = true,
         .help = "Its light at 1 m, where the sun's is about 1.5. It falls with the square of the distance."}),
    name_row(lamp.name),
    bind(lamp.is_visible, {.key = "visible", .help = "Without this it is switched off."}),
  };
}
// clang-format on

}  // namespace spindrift
