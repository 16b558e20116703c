include deepest.fs
