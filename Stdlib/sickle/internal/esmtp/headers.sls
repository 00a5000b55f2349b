#!r6rs
;;; The headers that libESMTP adds to a message, or changes in it.
(library (sickle internal esmtp headers)
  (export smtp-set-header smtp-set-header-option smtp-set-resent-headers)
  (import (rnrs) (sickle internal esmtp native) (sickle internal esmtp errors) (sickle internal esmtp arguments)
          (sickle internal esmtp objects) (sickle internal esmtp handles) (sickle internal esmtp constants)
          (only (sickle internal esmtp messages) message-address))

  (define-c
    [smtp_set_header (__varargs_after 2) (void* string u8* u8*) int]
    [smtp_set_header_option (__varargs_after 3) (void* string int boolean) int]
    [smtp_set_resent_headers (void* boolean) int])

  (define address-headers '("from" "sender" "to" "cc" "bcc" "reply-to" "disposition-notification-to"))

  ;; libESMTP has a value for these even if the program gives none.
  (define automatic-headers '("date" "from" "message-id"))

  (define (header-name who buffer)
    (let ([name (utf8->string (buffer-bytes who buffer))])
      (unless (and (not (string=? name ""))
                   (for-all (lambda (c) (and (char<=? #\! c #\~) (not (char=? c #\:)))) (string->list name)))
        (assertion-violation who "not the name of a header" buffer))
      name))

  (define (c-time who seconds)
    (let ([time (make-bytevector 8)])
      (bytevector-s64-native-set! time 0 (require-integer who seconds (- (expt 2 40)) (expt 2 40)))
      time))

  ;; libESMTP puts a phrase between quotation marks, but does not escape those inside it.
  (define (c-phrase who phrase)
    (u8-list->bytevector
      (fold-right (lambda (byte rest) (if (memv byte '(34 92)) (cons* 92 byte rest) (cons byte rest)))
                  '() (bytevector->u8-list (c-line who phrase)))))

  (define (c-values who key first second)
    (cond [(string=? key "date") (values (c-time who first) #f)]
          [(member key address-headers) (values (and first (c-phrase who first)) (c-line who second))]
          [else (values (c-line who first) #f)]))

  ;; Overriding with no value to put in would crash C, so the option takes effect once there is one.
  (define (apply-override! object name key)
    (outcome (smtp_set_header_option (object-address object) name Hdr_OVERRIDE
                                     (or (member key automatic-headers) (property object (cons 'has-header? key))))))

  (define smtp-set-header
    (case-lambda
      [(message name value) (smtp-set-header message name value #f)]
      [(message name first second)
       (let* ([who 'smtp-set-header]
              [object (idle who (live-message who message))]
              [name (header-name who name)]
              [key (string-downcase name)])
         (let-values ([(first second) (c-values who key first second)])
           (and (outcome (smtp_set_header (object-address object) name first second))
                (begin (property-set! object (cons 'has-header? key) #t)
                       (or (not (property object (cons 'overrides? key))) (apply-override! object name key))))))]))

  (define (smtp-set-header-option message name option)
    (let* ([who 'smtp-set-header-option]
           [object (idle who (live-message who message))]
           [name (header-name who name)]
           [key (string-downcase name)])
      (cond [(= (require-constant who option smtp-hdr->symbol "Hdr_") Hdr_OVERRIDE)
             (property-set! object (cons 'overrides? key) #t)
             (apply-override! object name key)]
            [else (outcome (smtp_set_header_option (object-address object) name option #t))])))

  (define (smtp-set-resent-headers message resent?)
    (outcome (smtp_set_resent_headers (message-address 'smtp-set-resent-headers message) resent?))))
