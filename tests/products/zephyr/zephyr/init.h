#define SYS_INIT(function, level, priority) int (*const at_start)(void) = function
