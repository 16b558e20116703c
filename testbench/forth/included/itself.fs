include itself.fs
