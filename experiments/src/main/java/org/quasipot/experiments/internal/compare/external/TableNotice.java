package org.quasipot.experiments.internal.compare.external;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** What had to be assumed in reading a table. */
enum TableNotice implements Notice.Code {
    TABLE_WITHOUT_HEADER("%s has no header, so its columns are taken as %s, U"),
    HASH_ROWS(
            "%s rows of %s start with #. They are read as data, since the first column holds names and each has a cell"
                    + " in every column");

    private final String pattern;

    TableNotice(String pattern) {
        this.pattern = pattern;
    }

    @Override
    public String pattern() {
        return pattern;
    }

    @Override
    public Remedy remedy() {
        return Remedy.NONE;
    }
}
