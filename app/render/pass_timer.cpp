#include "render/pass_timer.hpp"

namespace spindrift {

PassTimer::~PassTimer() {
  for (const std::vector<Stamp>& picture : pictures_) {
    for (const Stamp& stamp : picture) glDeleteQueries(1, &stamp.query);
  }
}

void PassTimer::begin_picture() {
  while (!pictures_.empty()) {
    GLint is_complete = GL_FALSE;
    glGetQueryObjectiv(pictures_.front().back().query, GL_QUERY_RESULT_AVAILABLE, &is_complete);
    if (is_complete == GL_FALSE) break;
    read_oldest();
  }
  pictures_.emplace_back();
  end_pass(nullptr);
}

void PassTimer::end_pass(Label label) {
  GLuint query = 0;
  glCreateQueries(GL_TIMESTAMP, 1, &query);
  glQueryCounter(query, GL_TIMESTAMP);
  pictures_.back().push_back({label, query});
}

void PassTimer::read_oldest() {
  seconds_.clear();
  GLuint64 before = 0;
  for (const auto& [label, query] : pictures_.front()) {
    GLuint64 nanoseconds = 0;
    glGetQueryObjectui64v(query, GL_QUERY_RESULT, &nanoseconds);
    glDeleteQueries(1, &query);
    nanoseconds = std::max(nanoseconds, before);
    if (label != nullptr) seconds_[label] += 1e-9 * static_cast<double>(nanoseconds - before);
    before = nanoseconds;
  }
  pictures_.pop_front();
}

}  // namespace spindrift
