/** What every persistence adapter must do. Each adapter's module compiles this folder with its own tests. */
package io.tallyport.contract;
