package org.ghostwright.internal.run;

import java.util.List;

/** Carries a plan's messages between the processes that own its boxes. */
public interface Transport {
    /** The transport of a process that owns every box. */
    Transport ALONE = new Transport() {
        @Override
        public int rank() {
            return 0;
        }

        @Override
        public void exchange(List<Message> outgoing, List<Message> incoming) {
            throw new IllegalStateException("a box belongs to another process, but there is only one");
        }
    };

    /** All that one run of a plan sends to, or receives from, one other process. */
    record Message(int peer, double[] values) {}

    /** Returns this process's number. */
    int rank();

    /** Sends the outgoing messages, and returns when the incoming ones are filled. */
    void exchange(List<Message> outgoing, List<Message> incoming);
}
