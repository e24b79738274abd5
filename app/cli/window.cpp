// spindrift [SCENE]: the sandbox.
#include "cli/console.hpp"
#include "cli/options.hpp"
#include "render/program.hpp"
#include "scene/validation.hpp"
#include "ui/app.hpp"

namespace spindrift {

int open_window(const WindowOptions& options) {
  Scene scene = load_scene(options.scene, options.assignments);
  if (!options.output_folder.empty()) check_writable(options.output_folder / "spindrift.mp4");
  if (!options.state_file.empty()) check_writable(options.state_file);
  gl::ShaderSources::current().watch(options.shaders);
  const std::unique_ptr<Backend> backend = start_backend(options.backend);
  check_fits(scene, backend->free_bytes());
  catch_interrupts();
  run_app(std::move(scene), *backend,
          {.size = options.size,
           .paused = options.paused,
           .output_folder = options.output_folder,
           .state_file = options.state_file,
           .should_stop = was_interrupted,
           .log = say});
  return kDone;
}

}  // namespace spindrift
