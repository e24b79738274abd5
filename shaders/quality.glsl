// The program writes its own in place of this: see ShaderSources::is_low.
const bool kIsLow = false;
