// gl::compute() splits a large job into several dispatches. This numbers the invocations across all
// of them.
layout(location = 0) uniform uint first_invocation;

uint invocation() { return first_invocation + gl_GlobalInvocationID.x; }
