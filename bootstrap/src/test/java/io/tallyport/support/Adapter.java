package io.tallyport.support;

import java.util.Locale;

/** The two persistence profiles. */
public enum Adapter {
    MYBATIS,
    JPA;

    public String profile() {
        return name().toLowerCase(Locale.ROOT);
    }
}
