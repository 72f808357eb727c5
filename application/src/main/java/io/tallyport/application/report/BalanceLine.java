package io.tallyport.application.report;

import io.tallyport.domain.money.Money;

/** The balance of an account, or of all accounts under a prefix that ends in a colon. */
public record BalanceLine(String account, Money balance) {}
