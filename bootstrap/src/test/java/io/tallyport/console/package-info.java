/** The console in real Chromium. */
package io.tallyport.console;
