#include "base/queue.h"

#include <string.h>

bool queue_add(struct queue *queue, const void *bytes, size_t count)
{
    /* Moving the rest down only once half is spent keeps the cost per byte constant. */
    const size_t length = queue_length(queue);
    if (queue->head > length) {
        memmove(queue->buffer.bytes, queue_bytes(queue), length);
        buffer_truncate(&queue->buffer, length);
        queue->head = 0;
    }
    return buffer_append(&queue->buffer, bytes, count);
}

void queue_clear(struct queue *queue)
{
    buffer_truncate(&queue->buffer, 0);
    queue->head = 0;
}

void queue_free(struct queue *queue)
{
    buffer_free(&queue->buffer);
    queue->head = 0;
}
