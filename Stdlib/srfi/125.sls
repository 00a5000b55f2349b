#!r6rs
;;; SRFI 125: hash tables, which are R6RS hashtables.
(library (srfi :125)
  (export string-hash string-ci-hash
          (rename (hashtable? hash-table?) (hash-table-contains? hash-table-exists?)
                  (hash-table-union! hash-table-merge!))
          (import (sickle internal srfi hash-tables making)
                  (except (sickle internal srfi hash-tables entries) readable writable)
                  (except (sickle internal srfi hash-tables whole) visit-entries)))
  (import (rnrs hashtables)
          (only (sickle internal srfi hash-tables entries) hash-table-contains?)
          (only (sickle internal srfi hash-tables whole) hash-table-union!)))
