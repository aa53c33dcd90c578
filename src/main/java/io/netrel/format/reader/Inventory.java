package io.netrel.format.reader;

import io.netrel.format.NetBoxSource;
import io.netrel.format.Reading;
import io.netrel.format.source.InputFile;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Where a network's links come from. */
public sealed interface Inventory {
    /** A file or a folder, with the options for reading it. */
    record Entry(Path path, Reading reading) {}

    /** One or more files and folders that make one network. */
    record Stored(List<Entry> entries) implements Inventory {
        @Override
        public String defaultName() {
            return InputFile.baseName(entries.get(0).path());
        }
    }

    /** A NetBox that is read through its API. */
    record Live(URI url, NetBoxSource source) implements Inventory {
        @Override
        public String defaultName() {
            return url.getHost();
        }
    }

    /** Returns the name of the network, unless a file or a flag gives one. */
    String defaultName();

    /** Returns the inventory that a user's path or URL names. */
    static Inventory of(String pathOrUrl, Reading reading, Function<String, Path> toPath) {
        if (!NetBoxSource.isUrl(pathOrUrl)) {
            try {
                return new Stored(List.of(new Entry(toPath.apply(pathOrUrl), reading)));
            } catch (InvalidPathException e) {
                throw new BadInputException(Text.quote(pathOrUrl) + " is not a path", e);
            }
        }
        URI url = NetBoxSource.parseUrl(pathOrUrl);
        if (reading.netBox() == null) {
            throw new BadInputException(url + ": a URL cannot be read here; name a file");
        }
        return new Live(url, reading.netBox());
    }
}
