package org.hingesvm;

import java.nio.charset.Charset;
import org.hingesvm.internal.io.ReadSettings;
import org.hingesvm.internal.model.TrainedModel;

/**
 * How to read a data file. What is not set is taken from the content, and a file that could be read
 * in two ways is refused with the name of the option that settles it. Immutable and safe to share
 * between threads: each method returns a changed copy.
 */
public sealed interface ReadOptions permits ReadSettings {
    /** The kinds of data file. */
    enum Format {
        /** Told from the first lines. Weka's ARFF always is, so it has no constant. */
        AUTO,
        /** Lines of {@code label index:value index:value}. */
        LIBSVM,
        /** Columns of numbers, words or dates, as in a CSV or TSV file. */
        TABLE
    }

    /** Returns options that detect everything and use every core. */
    static ReadOptions defaults() {
        return ReadSettings.DEFAULTS;
    }

    /**
     * Returns options for rows that a model will predict. If the model has column names, a table's
     * columns are found by name in any order, other columns are ignored, and the label column may be
     * absent. If its labels are text, so are those of the rows, even where they look like numbers. Words and missing cells are
     * encoded as they were in training.
     *
     * @param model the model that will predict the rows
     */
    static ReadOptions forModel(Model model) {
        return ReadSettings.DEFAULTS.forNames(TrainedModel.of(model).parts().names());
    }

    /**
     * Sets the number of threads, which never changes the result. The default is one for each core.
     *
     * @param count from 1 to 4096
     */
    ReadOptions threads(int count);

    /**
     * Sets the kind of file ({@code --format}).
     *
     * @param format {@link Format#AUTO} by default
     */
    ReadOptions format(Format format);

    /**
     * Names the table column that holds the labels ({@code --label-column}). There is no default, except with
     * {@link #forModel}, and in ARFF, where it is the last.
     *
     * @param name as in the header; digits that name no column are taken as a column's number
     */
    ReadOptions labelColumn(String name);

    /**
     * Numbers the table column that holds the labels ({@code --label-column}).
     *
     * @param number counted from 1, or 0 for a table without labels
     */
    ReadOptions labelColumn(int number);

    /**
     * Leaves out one more table column, which may hold anything ({@code --ignore-column}). By default every column
     * but that of the labels is a feature.
     *
     * @param name as in the header; digits that name no column are taken as a column's number
     */
    ReadOptions ignoreColumn(String name);

    /**
     * As {@link #ignoreColumn(String)}, for a column that is given by its number.
     *
     * @param number counted from 1 among all the columns of the file
     */
    ReadOptions ignoreColumn(int number);

    /**
     * Also leaves out the table columns that hold numeric ids or dates that cannot be read, as {@code hinge auto} does.
     * By default the first get a warning and the second are refused.
     */
    default ReadOptions ignoreIds() {
        return ReadSettings.of(this).leavingOutIds();
    }

    /**
     * Takes one more table column as categories, though it looks like numbers, dates or ids ({@code --categorical}). With
     * {@link #forModel}, the model says which are.
     *
     * @param name as in the header; digits that name no column are taken as a column's number
     */
    ReadOptions categorical(String name);

    /**
     * Says whether a table starts with the names of its columns ({@code --header yes|no}). By default a
     * first row of words above numbers is a header.
     *
     * @param present false if the first row is data
     */
    ReadOptions header(boolean present);

    /**
     * Sets what separates a table's cells ({@code --delimiter}). The default is the usual delimiter that gives the
     * most numbers.
     *
     * @param delimiter such as a comma, a semicolon or a tab; a space stands for any run of blanks
     */
    ReadOptions delimiter(char delimiter);

    /**
     * Sets the decimal mark of a table's numbers ({@code --decimal-mark}). The default is that of the first number
     * that can be read in only one way.
     *
     * @param mark a point or a comma
     */
    ReadOptions decimalMark(char mark);

    /**
     * Sets the encoding of a file without a byte-order mark ({@code --encoding}).
     *
     * @param encoding UTF-8 by default
     */
    ReadOptions encoding(Charset encoding);
}
