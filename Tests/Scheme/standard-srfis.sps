#!r6rs
;;; The SRFIs share their bindings with the standard libraries and each other, and cond-expand knows them.
(import (rnrs) (rnrs eval) (only (scheme base) cond-expand features) (only (chezscheme) fasl-read fasl-write)
        (only (srfi :4) f32vector s64vector) (testing))

(define (compatible? . imports) (eval #t (apply environment imports)))

(check (compatible? '(scheme base) '(srfi 1) '(srfi 4) '(srfi 14) '(srfi 111) '(srfi 115) '(srfi 125) '(srfi 128)
                    '(srfi 132) '(srfi 133) '(srfi 141) '(srfi 143) '(srfi 151))
       #t)
(check (compatible? '(rnrs) '(srfi :4) '(srfi :14 char-sets) '(srfi :69) '(srfi :111) '(srfi :115) '(srfi :128)
                    '(srfi :132) '(srfi :141) '(srfi :151))
       #t)
(check (compatible? '(except (rnrs) assoc fold-right for-each map member remove) '(srfi :1 lists)) #t)
(check (compatible? '(except (scheme base) string-map string-for-each) '(srfi 13) '(srfi 69)) #t)

(check (cond-expand [(and srfi-1 srfi-151 regexp-backrefs (not srfi-2000)) 'known] [else 'unknown]) 'known)
(for-each (lambda (feature)
            (let* ([name (symbol->string feature)] [size (string-length name)])
              (when (and (> size 5) (string=? (substring name 0 5) "srfi-"))
                (check (compatible? (list 'srfi (string->number (substring name 5 size)))) #t))))
          (features))

(define packed (list (f32vector 0.5) (s64vector -1 2)))
(check (fasl-read (open-bytevector-input-port (call-with-bytevector-output-port (lambda (p) (fasl-write packed p)))))
       packed)
(finish)
