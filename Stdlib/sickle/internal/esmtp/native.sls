#!r6rs
;;; Finds libESMTP when it is first needed, and binds its functions.
(library (sickle internal esmtp native)
  (export has-entry? entry define-c environment-variable)
  (import (rnrs)
          (only (sickle internal core) $open-native-library $native-library-entry get-environment-variable)
          (only (sickle internal chez foreign forms) foreign-procedure))

  (define usual-names
    '("libesmtp.so.6" "libesmtp.6.dylib" "/opt/homebrew/lib/libesmtp.dylib" "/usr/local/lib/libesmtp.dylib"
      "libesmtp-6.dll"))

  (define (environment-variable name)
    (let ([value (get-environment-variable name)])
      (and value (not (string=? value "")) value)))

  (define (file-names)
    (cond [(environment-variable "SICKLE_LIBESMTP") => list]
          [else usual-names]))

  (define loaded #f)

  (define (library-handle)
    (unless loaded (set! loaded (exists $open-native-library (file-names))))
    loaded)

  ;; This also finds the functions of the OpenSSL that libESMTP is linked with.
  (define (has-entry? name)
    (and (library-handle) ($native-library-entry (library-handle) name) #t))

  (define (entry name)
    (unless (library-handle)
      (apply error 'libesmtp
             (string-append "cannot load the C library libESMTP; install it (on Debian and Ubuntu, the package "
                            "libesmtp6), or give its path in SICKLE_LIBESMTP")
             (file-names)))
    (or ($native-library-entry (library-handle) name)
        (error 'libesmtp "the installed libESMTP lacks this function" name)))

  ;; Defines each NAME as the C function of that name.
  (define-syntax define-c
    (syntax-rules ()
      [(_ [name convention ... (type ...) result] ...)
       (begin
         (define name
           (let ([function #f])
             (lambda arguments
               (unless function
                 (set! function (foreign-procedure convention ... (entry (symbol->string 'name)) (type ...) result)))
               (apply function arguments))))
         ...)])))
