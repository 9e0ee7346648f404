dotwick_library(emulators FOLDERS . LINKS m)
