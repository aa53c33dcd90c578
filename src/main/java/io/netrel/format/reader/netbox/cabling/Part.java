package io.netrel.format.reader.netbox.cabling;

/** Something that a path runs through, and that other paths may run through too. */
public sealed interface Part permits Cable, Circuit, Device {
    Status status();
}
