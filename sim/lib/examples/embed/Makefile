# Needs an installed ej32 that pkg-config can find. Then: make && ./embed

LIBDIR := $(shell pkg-config --variable=libdir ej32)

embed: embed.c
	$(CC) $(CFLAGS) $< $(shell pkg-config --cflags --libs ej32) -Wl,-rpath,$(LIBDIR) -o $@

embed-static: embed.c
	$(CC) $(CFLAGS) $< $(shell pkg-config --cflags ej32) $(LIBDIR)/libej32.a -o $@
