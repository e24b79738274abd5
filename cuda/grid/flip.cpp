#include "grid/flip.hpp"

#include <algorithm>

#include "backend/archive.hpp"
#include "backend/launch.hpp"
#include "backend/workspace.hpp"
#include "base/extremes.hpp"
#include "grid/contact_kernels.hpp"
#include "grid/distribute_kernels.hpp"
#include "grid/projection_kernels.hpp"
#include "grid/tension_kernels.hpp"
#include "sph/forces.hpp"
#include "sph/scales.hpp"
#include "sph/surface_tension_kernels.hpp"

namespace spindrift {

namespace {

static_assert(Flip::kWallRange == 2 * kCutRange);

constexpr double kTolerance = 3;  // of the pressure's solve, over `solver.density_error`
constexpr float kMending = 0.5F;  // the share of the density's error that a step takes out
constexpr double kCalming =
    0.06;  // the rate at which particles take the grid's velocity, over SPH's filter's
constexpr float kCohesion = 16;     // enough to bring back a stray that leaves as fast as a ripple
constexpr Index kSpareNodes = 512;  // in the store, so that even a few have room for their solve

// A level of equations, or several end to end, with all that lasts only for the solve.
Equations equations_in(Workspace& memory, InOut<CellKey> keys, InOut<Index> links,
                       InOut<float> weights, InOut<float> diagonal) {
  const Index count = keys.size;
  return {.count = count,
          .keys = keys,
          .links = {links},
          .weights = {weights},
          .diagonal = diagonal,
          .given = memory.take<float>(count),
          .x = memory.take<float>(count),
          .spare = memory.take<float>(count),
          .parent = memory.take<Index>(count),
          .children = {}};
}

// Water in bulk needs a seventh as many as the finest level has.
Equations coarse_levels_in(Workspace& memory, Index finest_count) {
  const Index count = padded(finest_count / 3 + kSpareNodes / 2);
  const Out<CellKey> keys = memory.take<CellKey>(count);
  const Out<Index> links = memory.take<Index>(kWays * count);
  const Out<float> weights = memory.take<float>(kWays * count);
  const Out<float> diagonal = memory.take<float>(count);
  Equations pool = equations_in(memory, keys, links, weights, diagonal);
  pool.children = memory.take<Index>(8 * count);
  return pool;
}

Blend blend_for(const StepContext& step) {
  const double spacing = step.kernel.spacing;
  // Without gravity or tension, the flow itself sets the scale.
  const double own =
      std::max(own_viscosity(step.settings, spacing), 1e-3 * spacing * step.driving_speed);
  return {static_cast<float>(
              1 - std::exp(-kCalming * step.elapsed * filter_rate(step.settings, spacing))),
          static_cast<float>(own / (own + Extremes(step.settings).viscosity))};
}

}  // namespace

class Flip::Grid {
 public:
  explicit Grid(Backend& backend) : backend_(backend) {}

  void accelerate(const StepContext& step, const Cells& cells, const Bounds& water, Solids& solids,
                  float most_speed) {
    particles_ = step.particles.count();
    facing_.resize(particles_);
    step.particles.scratch().resize(particles_);
    if (particles_ == 0) return;
    nodes_.find(cells.index(), cells.support());
    cut(step, solids);
    collect(step);
    find_tension(step);
    project(step);
    press_on_bodies(step, solids, water);
    distribute(step, most_speed);
    if (Forces::is_viscous_on_grid(step.settings, step.kernel.spacing))
      return;  // whose solve has the friction
    for_each(
        backend_, "walls", particles_,
        RubOnWalls{.position = step.particles.position,
                   .velocity = step.particles.velocity,
                   .drift = step.particles.scratch(),
                   .solids = solids.in_step(),
                   .kernel = step.kernel,
                   .materials = step.materials(),
                   .reactions = {solids.edit_reactions(), step.kernel.per_spacing, step.elapsed}},
        2);
  }

  PressureReport report() const {
    if (particles_ == 0) return {};
    const ProjectionResult& result = result_.read();
    return {positive_part(kParticlesPerCell * result.crowding) / signed_value(particles_),
            {.iterations = result.volume_iterations},
            {.iterations = result.pressure_iterations, .converged = result.converged}};
  }

 private:
  friend class Flip;

  static Vec3f fall_in(const StepContext& step, double seconds) {
    return to_vec3f(seconds * step.settings.gravity);
  }
  // m/s^2: the greatest tension's pull on a cell, for a curvature of 1.
  float tension_of(const StepContext& step) const {
    return static_cast<float>(Extremes(step.settings).surface_tension) /
           (step.rest_density() * square(nodes_.view().cell));
  }
  CutView cuts() const { return {openings_, screens_, motions_}; }
  WetGrid wet_grid() const { return {nodes_.view(), cuts(), water_, soundings_, laplace_}; }

  void cut(const StepContext& step, const Solids& solids) {
    const NodeView nodes = nodes_.view();
    const std::vector<SolidView>& views = solids.in_step().on_host();
    const bool is_any_thin = std::any_of(views.begin(), views.end(), [&](const SolidView& solid) {
      return FaceFinder{nodes.cell}.is_thin(solid);
    });
    resize_all(nodes_.size(), openings_, clearance_);
    screens_.resize(is_any_thin ? nodes_.size() : 0);
    motions_.resize(solids.are_moving() ? nodes_.size() : 0);
    for_each(backend_, "cuts", nodes_.size(),
             CutNodes{nodes, step.particles.position, solids.in_step(), openings_, clearance_,
                      screens_, motions_, Period(to_vec3f(step.settings.period))},
             16);
  }

  void collect(const StepContext& step) {
    const Index count = nodes_.size();
    resize_all(count, water_, soundings_);
    store_.resize(count + kSpareNodes);
    resize_all(step.materials().vary() ? count : 0, volumes_, lightness_);
    for_each(backend_, "to grid", count,
             SumCells{nodes_.view(), cuts(), step.particles.position, step.particles.velocity,
                      step.materials(), store_, volumes_},
             16);
    for_each(backend_, "to grid", count,
             SumNodes{nodes_.view(), store_, volumes_, water_, lightness_}, 8);
    for_each(backend_, "equations", count,
             SoundNodes{nodes_.view(), cuts(), water_,
                        to_vec3f(direction_of(-step.settings.gravity)), soundings_},
             4);
  }

  void find_tension(const StepContext& step) {
    laplace_.resize(Extremes(step.settings).surface_tension > 0 ? nodes_.size() : 0);
    if (laplace_.size() == 0) return;
    const Out<Float4> slopes = Workspace(store_).take<Float4>(nodes_.size());
    for_each(backend_, "tension", nodes_.size(), FindOutwardSlopes{{wet_grid()}, slopes}, 8);
    for_each(backend_, "tension", nodes_.size(),
             FindLaplacePressure{
                 .firm = {wet_grid()},
                 .slopes = slopes,
                 .fluid = step.particles.fluid,
                 .surfaces = step.surfaces,
                 .plain = surface_of(step.settings.fluids.front(), step.settings.rest_density()),
                 .per_tension = step.dt / square(nodes_.view().cell),
                 .laplace = laplace_},
             32);
  }

  void project(const StepContext& step) {
    const Index count = nodes_.size();
    resize_all(count, edges_, diagonal_, pressure_, shift_);
    weights_.resize(std::size_t{kWays} * count);
    Workspace memory(store_);
    const Equations finest =
        equations_in(memory, nodes_.edit_keys(), nodes_.edit_links(), weights_, diagonal_);
    const Vec3f fall = fall_in(step, step.dt);
    // A wall holds water with the weight of a quarter of a cell, and as a meniscus a cell wide
    // could.
    const float adhesion = 4 * tension_of(step) * step.dt;
    const WriteEquations write{
        .grid = wet_grid(),
        .lightness = lightness_,
        .fall = fall,
        .suction = 0.25F * length(fall) + adhesion + 1e-3F * step.driving_speed,
        .weights = finest.weights,
        .diagonal = finest.diagonal,
        .inflow = memory.take<float>(count),
        .excess = memory.take<float>(count),
        .crowding = memory.take<float>(count),
        .least = memory.take<float>(count),
        .edges = edges_};
    for_each(backend_, "equations", count, write, 16);

    const SolverSettings& solver = step.settings.solver;
    run_program(backend_, "pressure", count,
                Project{.multigrid = {.finest = finest,
                                      .pool = coarse_levels_in(memory, count),
                                      .leaders = memory.take<Index>(count),
                                      .numbers = memory.take<Index>(count),
                                      .taken = memory.take<Index>(kNodeGroup)},
                        .inflow = write.inflow,
                        .excess = write.excess,
                        .crowding = write.crowding,
                        .least = write.least,
                        .edges = edges_,
                        .suction = write.suction,
                        .pressure = pressure_,
                        .shift = shift_,
                        .direction = memory.take<float>(count),
                        .tolerance = static_cast<float>(kTolerance * solver.density_error),
                        .usual_change = 2 * length(fall) + 0.03F * step.driving_speed,
                        .most_iterations = solver.max_iterations,
                        .result = result_});
  }

  void press_on_bodies(const StepContext& step, Solids& solids, const Bounds& water) {
    if (solids.edit_reactions().size == 0) return;
    const NodePatches patches{nodes_.view(), cuts(),     soundings_, edges_,
                              pressure_,     clearance_, lightness_, fall_in(step, step.dt)};
    const FilmSetting all = solids.lay_films(water, step.settings, step.elapsed);
    for_each(backend_, "bodies", nodes_.size(),
             PressOnBodies{patches, all.solids, all.reactions, step.elapsed / step.dt}, 4);
    if (all.films.size == 0) return;
    for_each(backend_, "bodies", nodes_.size(), FindFilmLevels<NodePatches>{patches, all}, 4);
    for_each(backend_, "bodies", nodes_.size(), PressWithFilms<NodePatches>{patches, all}, 4);
  }

  void distribute(const StepContext& step, float most_speed) {
    const Index count = nodes_.size();
    const NodeView nodes = nodes_.view();
    const float cells_a_step = nodes.cell / step.dt;  // m/s
    const Blend blend = blend_for(step);
    states_.resize(count);
    for_each(backend_, "from grid", count,
             FindNodeFlows{.grid = wet_grid(),
                           .weights = {weights_},
                           .edges = edges_,
                           .pressure = pressure_,
                           .shift = shift_,
                           .clearance = clearance_,
                           .blend = blend,
                           .fall = fall_in(step, step.dt),
                           .share = step.elapsed / step.dt,
                           .pascals = step.rest_density() * cells_a_step,
                           .shift_speed = kMending * cells_a_step,
                           .most_shift = cells_a_step,
                           .most_speed = most_speed,
                           .store = store_},
             8);
    for_each(backend_, "from grid", count, ExtendFlows{wet_grid(), edges_, store_, states_}, 4);
    for_each(backend_, "from grid", count,
             UpdateParticles{.nodes = nodes,
                             .cuts = cuts(),
                             .store = store_,
                             .states = states_,
                             .position = step.particles.position,
                             .velocity = step.particles.velocity,
                             .drift = step.particles.scratch(),
                             .pressure = step.particles.pressure,
                             .density = step.particles.density,
                             .facing = facing_,
                             .materials = step.materials(),
                             .blend = blend,
                             .fall = fall_in(step, step.elapsed),
                             .cohesion = kCohesion * step.elapsed * tension_of(step),
                             .rest_density = step.rest_density()},
             32);
  }

  Backend& backend_;
  Index particles_ = 0;
  Nodes nodes_{backend_};
  Buffer<Index> facing_{backend_};  // by particle, and all the rest by node
  Buffer<Openings> openings_{backend_};
  Buffer<float> clearance_{backend_};
  Buffer<Screen> screens_{backend_};
  Buffer<Float4> motions_{backend_};
  Buffer<Quad> lightness_{backend_};
  Buffer<NodeStore> store_{backend_};  // between the sums and the flows, the solve works in it
  Buffer<CornerSums> volumes_{backend_};
  Buffer<NodeWater> water_{backend_};
  Buffer<Sounding> soundings_{backend_};
  Buffer<NodeEdges> edges_{backend_};
  Buffer<float> laplace_{backend_}, weights_{backend_}, diagonal_{backend_};
  Buffer<float> pressure_{backend_}, shift_{backend_};
  Buffer<NodeState> states_{backend_};
  Mailbox<ProjectionResult> result_{backend_};
};

Flip::Flip(Backend& backend) : grid_(std::make_unique<Grid>(backend)) {}
Flip::~Flip() = default;

void Flip::accelerate(const StepContext& step, const Cells& cells, const Bounds& water,
                      Solids& solids, float most_speed) {
  grid_->accelerate(step, cells, water, solids, most_speed);
}

bool Flip::check_room() {
  return grid_->nodes_.check_room();
}

PressureReport Flip::report() const {
  return grid_->report();
}

const Buffer<Index>& Flip::facing() const {
  return grid_->facing_;
}

void Flip::transfer(Archive& archive) {
  archive(grid_->nodes_, grid_->facing_);
}

}  // namespace spindrift
