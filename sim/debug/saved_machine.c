#include "debug/saved_machine.h"

#include <stdlib.h>
#include <string.h>

struct page {
    size_t users;
    uint8_t bytes[RAM_PAGE_BYTES];
};

struct saved_machine {
    uint8_t head[offsetof(struct machine, ram)];
    size_t page_count;
    struct page *pages[];
};

static size_t own_size(size_t page_count)
{
    return sizeof(struct saved_machine) + page_count * sizeof(struct page *);
}

static bool save_page(struct page **page, const uint8_t *ram, struct page *like, size_t *bytes)
{
    if (like != NULL && memcmp(ram, like->bytes, RAM_PAGE_BYTES) == 0) {
        *page = like;
        like->users++;
        return true;
    }
    *page = malloc(sizeof **page);
    if (*page == NULL) {
        return false;
    }
    (*page)->users = 1;
    memcpy((*page)->bytes, ram, RAM_PAGE_BYTES);
    *bytes += sizeof **page;
    return true;
}

struct saved_machine *saved_machine_create(const struct machine *machine,
                                           const struct saved_machine *like, size_t *bytes)
{
    const size_t page_count = machine->config.ram_size / RAM_PAGE_BYTES;
    struct saved_machine *const saved = calloc(1, own_size(page_count));
    if (saved == NULL) {
        return NULL;
    }
    memcpy(saved->head, machine, sizeof saved->head);
    saved->page_count = page_count;
    *bytes += own_size(page_count);
    for (size_t i = 0; i < page_count; i++) {
        if (!save_page(&saved->pages[i], &machine->ram[i * RAM_PAGE_BYTES],
                       like != NULL ? like->pages[i] : NULL, bytes)) {
            saved_machine_destroy(saved, bytes);
            return NULL;
        }
    }
    return saved;
}

void saved_machine_destroy(struct saved_machine *saved, size_t *bytes)
{
    for (size_t i = 0; i < saved->page_count; i++) {
        struct page *const page = saved->pages[i];
        if (page != NULL && --page->users == 0) {
            *bytes -= sizeof *page;
            free(page);
        }
    }
    *bytes -= own_size(saved->page_count);
    free(saved);
}

void saved_machine_restore(const struct saved_machine *saved, struct machine *machine)
{
    memcpy(machine, saved->head, sizeof saved->head);
    for (size_t i = 0; i < saved->page_count; i++) {
        ram_page_copy(&machine->ram[i * RAM_PAGE_BYTES], saved->pages[i]->bytes);
    }
}

void saved_machine_overwrite(struct saved_machine *saved, const struct machine *machine)
{
    memcpy(saved->head, machine, sizeof saved->head);
    for (size_t i = 0; i < saved->page_count; i++) {
        memcpy(saved->pages[i]->bytes, &machine->ram[i * RAM_PAGE_BYTES], RAM_PAGE_BYTES);
    }
}
