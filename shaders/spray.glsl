// A SprayKind, or mist.
const uint kDroplet = 0u, kFoam = 1u, kBubble = 2u, kMist = 3u;
