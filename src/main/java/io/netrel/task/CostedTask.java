package io.netrel.task;

/**
 * A task that a monitor gives to its workers. An executor can use the cost to keep small networks from waiting
 * behind large ones, or can just run the task.
 */
public interface CostedTask extends Runnable {
    /** A rough class of the time and heap that a task needs. */
    enum Cost {
        /** A fraction of a second. */
        SMALL,
        /** Longer, but with little new heap. */
        MEDIUM,
        /** A compilation that may use a network's whole budget. */
        LARGE
    }

    /** Estimates the cost. This takes time in proportion to the network's size, so a worker should call it. */
    Cost cost();
}
