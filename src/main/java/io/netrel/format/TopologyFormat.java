package io.netrel.format;

/** One kind of topology file. {@link TopologyFiles} lists them. */
interface TopologyFormat {
    /** The word for {@code --input-format}. */
    String name();

    /** Whether the content is this format's. Earlier formats of the list have declined it. */
    boolean recognises(Source source);

    void read(Source source, Draft draft);
}
