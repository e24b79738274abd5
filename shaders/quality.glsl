// The program writes its own in place of this: see ShaderVariant.
const bool kIsLow = false;
const bool kHasSea = false;
const bool kHasLamps = false;
const bool kKeepsApart = false;
