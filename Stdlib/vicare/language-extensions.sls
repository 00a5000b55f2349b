#!r6rs
;;; What Vicare adds to R6RS. See docs/libraries/vicare.md.
(library (vicare language-extensions)
  (export
    make-parameter parameterize (rename (parameterize parametrise))
    (import
      (only (sickle internal core) format fprintf printf make-guardian void)
      (only (sickle internal chez ports current) console-error-port)
      (only (sickle internal chez text pretty) pretty-print)
      (only (sickle internal collection) collect post-gc-hooks)
      (except (sickle internal vicare compensations) call-compensated)
      (sickle internal vicare times)))
  (import (only (sickle internal control) make-parameter parameterize)))
