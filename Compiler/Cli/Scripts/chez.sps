;;; The program behind Chez Scheme's command line. The tool has checked the options, and passes them in a fixed order.
(import (chezscheme))

(define (configure! folders extensions level flags)
  ;; The first entry is this script's own folder.
  (library-directories (cdr (library-directories)))
  (unless (string=? folders "") (library-directories folders))
  (unless (string=? extensions "") (library-extensions extensions))
  (optimize-level (string->number level))
  (compile-imported-libraries (memq 'compile-imported-libraries flags))
  (import-notify (memq 'import-notify flags))
  (when (memq 'debug-on-exception flags) (debug-on-exception #t))
  (when (memq 'quiet flags)
    (suppress-greeting #t)
    (waiter-prompt-string "")))

(define (start mode folders extensions level flags . operands)
  (configure! folders extensions level (read (open-input-string flags)))
  (case (string->symbol mode)
    [(script) (apply (scheme-script) operands)]
    [(program) (apply (scheme-program) operands)]
    [else
     (command-line '(""))
     (command-line-arguments '())
     (unless (suppress-greeting) (fprintf (console-output-port) "~a\n\n" (scheme-version)))
     (call-with-values (lambda () (apply (scheme-start) operands)) exit)]))

(apply start (command-line-arguments))
