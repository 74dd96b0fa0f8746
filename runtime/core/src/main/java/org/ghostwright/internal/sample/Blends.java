package org.ghostwright.internal.sample;

import org.jspecify.annotations.Nullable;

/** The blends that have been met, by a key that is not negative. A look-up allocates nothing. */
final class Blends {
    /** Only large ratios give more kinds. The table then starts again. */
    private static final int MOST_SLOTS = 1 << 17;

    private long[] keys = new long[64];
    private @Nullable Blend[] blends = new Blend[keys.length];
    private int size;

    @Nullable
    Blend find(long key) {
        return blends[slot(key)];
    }

    void add(long key, Blend blend) {
        if (4 * size >= keys.length) {
            grow();
        }
        int slot = slot(key);
        keys[slot] = key;
        blends[slot] = blend;
        size++;
    }

    private void grow() {
        long[] oldKeys = keys;
        @Nullable Blend[] old = blends;
        keys = new long[Math.min(MOST_SLOTS, 2 * old.length)];
        blends = new Blend[keys.length];
        size = 0;
        for (int slot = 0; slot < old.length && old.length < MOST_SLOTS; slot++) {
            Blend blend = old[slot];
            if (blend != null) {
                add(oldKeys[slot], blend);
            }
        }
    }

    private int slot(long key) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 40) & (keys.length - 1);
        while (keys[slot] != key && blends[slot] != null) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }
}
