/* Bytes, first in, first out, without limit. A zeroed struct is an empty queue. */
#ifndef EJ32_BASE_QUEUE_H
#define EJ32_BASE_QUEUE_H

#include "base/buffer.h"

struct queue {
    struct buffer buffer;
    size_t head;
};

static inline size_t queue_length(const struct queue *queue)
{
    return queue->buffer.size - queue->head;
}

/* The waiting bytes, followed by a NUL. */
static inline const uint8_t *queue_bytes(const struct queue *queue)
{
    return (const uint8_t *)buffer_text(&queue->buffer) + queue->head;
}

/* The queue must not be empty. */
static inline uint8_t queue_take(struct queue *queue)
{
    return queue->buffer.bytes[queue->head++];
}

bool queue_add(struct queue *queue, const void *bytes, size_t count);
void queue_clear(struct queue *queue);
void queue_free(struct queue *queue);

#endif
