/** A book shop whose customers pay from wallets in an embedded ledger. */
@NullMarked
package com.example.bookshop;

import org.jspecify.annotations.NullMarked;
