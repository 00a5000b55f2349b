#!r6rs
;;; Chez Scheme's library: R6RS, less the names that Chez extends, and the topic libraries.
(library (chezscheme)
  (export
    (import
      (except (rnrs)
        ;; syntax
        case syntax-rules
        ;; data
        < <= = > >= fx* fx+ fx- number->string string->number char<=? char<? char=? char>=? char>? char-ci<=?
        char-ci<? char-ci=? char-ci>=? char-ci>? string<=? string<? string=? string>=? string>? string-ci<=?
        string-ci<? string-ci=? string-ci>=? string-ci>?
        ;; objects
        hashtable-entries hashtable-keys record-constructor record?
        ;; control
        dynamic-wind
        ;; ports
        call-with-input-file call-with-output-file current-error-port current-input-port current-output-port
        delete-file file-exists? flush-output-port open-input-file open-output-file standard-error-port
        standard-input-port standard-output-port utf-16-codec with-input-from-file with-output-to-file
        ;; system
        command-line exit)
      (except (rnrs eval) eval) (rnrs mutable-pairs) (rnrs mutable-strings) (rnrs r5rs)
      (sickle internal chez syntax)
      (sickle internal chez data)
      (sickle internal chez objects)
      (sickle internal chez control)
      (sickle internal chez text)
      (sickle internal chez ports)
      (sickle internal chez system)
      (sickle internal chez measurement)
      (sickle internal chez debugging)
      (sickle internal chez foreign)))
  (import))
