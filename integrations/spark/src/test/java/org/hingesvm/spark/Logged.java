package org.hingesvm.spark;

import java.io.StringWriter;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.WriterAppender;
import org.apache.logging.log4j.core.config.LoggerConfig;

/** What Hinge writes to Spark's log. */
final class Logged {
    private static final String NAME = "org.hingesvm";

    private Logged() {}

    static String during(Runnable action) {
        StringWriter text = new StringWriter();
        Appender appender = WriterAppender.createAppender(null, null, text, NAME, false, true);
        appender.start();
        LoggerConfig logger = new LoggerConfig(NAME, Level.INFO, false);
        logger.addAppender(appender, null, null);
        LoggerContext context = LoggerContext.getContext(false);
        context.getConfiguration().addLogger(NAME, logger);
        context.updateLoggers();
        try {
            action.run();
        } finally {
            context.getConfiguration().removeLogger(NAME);
            context.updateLoggers();
        }
        return text.toString();
    }
}
