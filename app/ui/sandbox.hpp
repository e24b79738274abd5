// What the window shows and does, apart from how it is asked. Panels, keys and the mouse all call
// this. A failure becomes a notice, and the scene runs on.
#pragma once

#include <future>
#include <list>

#include "io/video.hpp"
#include "render/diptych.hpp"
#include "session/simulation_thread.hpp"
#include "session/undo.hpp"
#include "ui/film_export.hpp"
#include "ui/history.hpp"
#include "ui/preferences.hpp"
#include "ui/take_shelf.hpp"

namespace spindrift {

struct Notice {
  std::string text;
  bool is_failure;
  std::chrono::steady_clock::time_point shown_until;
};

// A scene to start, or a take with its scene.
struct Opening {
  Scene scene;
  std::optional<Take> take{};
};

struct SandboxOptions {
  bool paused = false;
  Path output_folder;  // empty for the current one
  Path take;           // for the first, in place of the shelf
  bool checkpoints = false;
  std::vector<std::string> versus;
  std::string program;
  std::function<void(std::string_view)> log;
};

// Its recordings, pictures and exports are in sandbox_outputs.cpp, and its take in
// sandbox_take.cpp.
class Sandbox {
 public:
  Sandbox(const Opening& opening, Backend& backend, SandboxOptions options,
          const Preferences& preferences);
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  // Once a frame. `aspect` is the picture's, and `output_size` is for videos and screenshots.
  void update(double aspect, Size output_size);

  // The scene as the user has set it, which the simulation follows.
  const Scene& scene() const { return scene_; }
  // Null at first, and while a scene starts.
  const Frame* frame() const { return news_.frame.get(); }
  const SimulationThread::News& news() const { return news_; }
  const std::string& backend_name() const { return backend_name_; }
  const History& history() const { return history_; }
  std::vector<Notice>& notices() { return notices_; }

  bool act(const Action& action);  // says whether it was allowed
  void set(const Parameter& parameter, const Value& value);
  // Starts again with the scene so changed, if it is then valid.
  void restart_with(const std::function<void(Scene&)>& change);
  // Starts again with about that many, or with as many as run in real time.
  void set_detail(std::optional<double> particles);
  void change_obstacle(std::size_t index, const Obstacle& obstacle);
  void add_obstacle(const Obstacle& obstacle);
  void add_source(const AddSource& add);
  // With time stopped, a change cannot take any.
  Duration duration() const;
  void add_probe(ProbeKind kind);

  void add_region_box();

  // One obstacle, probe, source or box of two-scale at a time.
  std::optional<std::size_t> selected_region_box() const { return region_box_; }
  void select_region_box(std::size_t index);
  std::optional<std::size_t> selected_obstacle() const { return obstacle_; }
  std::optional<std::size_t> selected_probe() const { return probe_; }
  void select_obstacle(std::optional<std::size_t> index);
  void select_probe(std::size_t index);
  const std::optional<SourcePlace>& selected_source() const { return source_; }
  void select_source(const SourcePlace& place);
  void remove_selected();

  bool paused() const { return paused_; }
  void set_paused(bool paused);
  void step_once();
  void reset();
  void toggle_slow_motion();
  void frame_all();
  void set_eye_wet(bool is_wet) {
    if (std::exchange(is_eye_wet_, is_wet) != is_wet) thread_.want_mesh(is_wet);
  }
  void want_profile(bool is_wanted) {
    if (std::exchange(wants_profile_, is_wanted) != is_wanted) thread_.want_profile(is_wanted);
  }

  // Each says whether it worked. The first two, for a scene or a take and for a model, go on in the
  // background if they take long, and then say yes.
  bool open(const std::string& source, const std::vector<std::string>& assignments = {},
            const std::vector<std::string>& versus = {});
  bool import(const Path& model_or_picture);
  bool light_by(const Path& panorama);
  bool is_loading() const { return !errands_.empty(); }
  bool save(const Path& path);
  int saves() const { return saves_; }
  // Opens its file again, and leaves the camera where it is.
  void reload(const std::vector<std::string>& assignments);
  // Gives the selected probe a file of measurements. With none selected, every probe that has a
  // column in it.
  bool compare_with(const Path& path);

  void end_gesture() { undo_.end_gesture(); }
  void undo() { apply_all(undo_.undo()); }
  void redo() { apply_all(undo_.redo()); }
  void seek(double time);
  void save_take();
  const Path& take_file() const { return take_file_; }
  TakeShelf& shelf() { return shelf_; }
  void restore_crashed();
  void add_camera_key();
  // KEY=VALUE, of a second simulation beside this one. A change starts both again.
  const std::vector<std::string>& versus() const { return options_.versus; }
  void set_versus(std::vector<std::string> assignments);

  // In the background, with the present look.
  void export_film(double from, double to, const std::vector<std::string>& assignments);
  const FilmExport* film_export() const { return film_.get(); }
  void cancel_film() { film_.reset(); }

  // While the panels are being recorded, whether a picture of the window is due; and that picture.
  bool wants_window_picture() const;
  void record_window(const Image& image);
  bool is_recording_window() const { return video_ && window_recording_since_; }
  const VideoWriter* recording() const { return video_.get(); }
  void toggle_recording();
  void take_screenshot();
  void export_flood_map();
  // The endings name the formats, and an empty one leaves that out.
  void start_export(const std::string& mesh_ending, const std::string& particles_ending,
                    bool as_sequence);
  void stop_export() { thread_.stop_export(); }

  bool attempt(const std::function<void()>& work);
  void notify(const std::string& text, bool is_failure);

  Camera camera;

 private:
  void start(const Scene& scene, const std::optional<Take>& take = {});
  bool apply(const Action& action);
  void apply_all(const std::vector<Action>& actions);
  void follow_take();
  void direct_camera(const Frame& now);
  void add_to_video(const std::function<Image()>& picture);
  Path unused_video_path() const;
  // The work runs on a thread of its own, and returns what is then to be done on this one.
  using Errand = std::function<void()>;
  bool in_background(std::function<Errand()> work);
  void finish_errands();
  void keep_region_in_view();
  Diptych& studio();
  Image photograph(const Frame& frame, Size size, PictureFor use = PictureFor::window);
  Path output_stem() const;
  Path unused_output_path(std::string_view extension) const;

  Scene scene_;
  Backend& backend_;
  std::string backend_name_;
  SandboxOptions options_;
  const Preferences& preferences_;
  TakeShelf shelf_{takes_folder()};  // before the thread, whose take must be closed first
  Path take_file_;
  SimulationThread thread_;
  SimulationThread::News news_;  // after the thread, so that its frames go first
  History history_;
  UndoStack undo_;
  int actions_ = 0, saves_ = 0;
  std::shared_ptr<const Scene> followed_;  // the last that the take gave
  std::optional<CameraSettings> played_camera_, recorded_camera_;
  double camera_time_ = 0;  // s, that the camera has been directed to
  std::unique_ptr<FilmExport> film_;
  std::future<void> saving_;
  std::optional<std::chrono::steady_clock::time_point> window_recording_since_;
  std::optional<std::size_t> obstacle_, probe_, region_box_;
  std::optional<SourcePlace> source_;
  std::list<std::future<Errand>> errands_;
  bool has_met_budget_ = false;
  int scenes_started_ = 0;
  bool paused_ = false;
  bool is_eye_wet_ = false;
  bool wants_profile_ = false;
  bool must_place_camera_ = true;
  glm::dvec3 camera_origin_{0};
  double aspect_ = 1;
  Size output_size_;
  std::unique_ptr<Diptych> studio_;  // made when first needed
  std::unique_ptr<VideoWriter> video_;
  std::vector<Notice> notices_;
};

}  // namespace spindrift
