#version 450 core
layout(location = 0) flat in vec3 light;
layout(location = 0) out vec3 colour;

void main() { colour = light; }
