#!r6rs
;;; The version of the C library, and that of Vicare's interface to it which these bindings follow.
(library (sickle internal esmtp versions)
  (export smtp-version vicare-libesmtp-version vicare-libesmtp-version-interface-current
          vicare-libesmtp-version-interface-revision vicare-libesmtp-version-interface-age)
  (import (rnrs) (sickle internal esmtp native) (only (sickle internal esmtp arguments) buffer-bytes))

  (define-c [smtp_version (u8* size_t int) boolean])

  (define (smtp-version)
    (let ([text (make-bytevector 64 0)])
      (and (smtp_version text 63 0) (utf8->string (buffer-bytes 'smtp-version text)))))

  (define (vicare-libesmtp-version) "0.4d1")
  (define (vicare-libesmtp-version-interface-current) 1)
  (define (vicare-libesmtp-version-interface-revision) 0)
  (define (vicare-libesmtp-version-interface-age) 0))
