dotwick_library(linux FOLDERS . LINKS dotwick::core)
