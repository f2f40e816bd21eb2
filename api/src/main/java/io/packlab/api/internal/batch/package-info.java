/**
 * The threads and queues behind a batcher. An item goes from the {@code Inbox} through the {@code
 * PackingLoop} and the {@code BatchQueue} to the {@code BatchDispatcher}.
 */
@NullMarked
package io.packlab.api.internal.batch;

import org.jspecify.annotations.NullMarked;
