#!chezscheme
;;; Calls to the C library, and from C back to Scheme.
(import (chezscheme) (testing))

(define windows? (= (foreign-sizeof 'long) 4))
(load-shared-object (if windows? "msvcrt.dll" #f))

(define (message-of thunk) (guard (c [#t (list (condition-who c) (condition-message c))]) (thunk)))

;; Entries
(check (list (foreign-entry? "strlen") (foreign-entry? "no such entry") (foreign-entry? "")) '(#t #f #f))
(check (foreign-address-name (foreign-entry "strchr")) "strchr")
(check (foreign-address-name 1) #f)
(check-raises (foreign-entry "no such entry") assertion-violation?)
(check-raises (foreign-procedure "no such entry" () void) assertion-violation?)
(check-raises ((foreign-procedure 0 () void)) assertion-violation?)
(check-raises (load-shared-object "./no such library") assertion-violation?)
(check-raises (remove-foreign-entry "strlen") assertion-violation?)

;; Numbers and text
(define c-abs (foreign-procedure "abs" (int) int))
(check (list (c-abs -5) (c-abs #xffffffff) ((foreign-procedure __collect_safe "labs" (long) long) -9)) '(5 1 9))
(check ((foreign-procedure "ldexp" (double int) double) 1.5 4) 24.0)
(check ((foreign-procedure "toupper" (char) char) #\q) #\Q)
(check (map (foreign-procedure "isdigit" (char) boolean) '(#\7 #\x)) '(#t #f))
(check ((foreign-procedure "strlen" (utf-8) size_t) "\x3bb;\x1f600;") 6)
(check ((foreign-procedure "wcslen" (wstring) size_t) "\x3bb;x") 2)
(check (map (foreign-procedure "strchr" (string char) string) '("key=\x3bb;" "key") '(#\= #\=)) '("=\x3bb;" #f))
(check ((foreign-procedure "strchr" (u8* int) u8*) (bytevector 1 2 3 0 4) 2) #vu8(2 3))
(check (let ([copy (make-bytevector 6 9)]) ((foreign-procedure "memcpy" (u16* utf-16be size_t) void) copy "hi" 6) copy)
       #vu8(0 104 0 105 0 0))
(check (message-of (lambda () (c-abs 1.5))) '(abs "argument 1 is not an exact integer that fits 32 bits"))
(check (message-of (lambda () ((foreign-procedure "strcmp" (string string) int) "a" 'b)))
       '(strcmp "argument 2 is not a string or #f"))
(check-raises (apply c-abs '(1 2)) assertion-violation?)
(unless windows?
  (check-values ((foreign-procedure __errno "close" (int) int) -1) -1 9))

;; Variable arguments
(define-syntax c-format
  (syntax-rules ()
    [(_ template [type value] ...)
     (let* ([buffer (make-bytevector 200 0)]
            [count ((foreign-procedure (__varargs_after 2) "sprintf" (u8* string type ...) int)
                    buffer template value ...)])
       (substring (utf8->string buffer) 0 count))]))
(check (c-format "%d %s %.2f %.1f" [short -3] [string "and"] [double 0.25] [float 1.5]) "-3 and 0.25 1.5")

;; Structs by value
(define-ftype division (struct [quotient int] [remainder int]))
(define block (foreign-alloc 256))
(let ([result (make-ftype-pointer division block)] [divide (foreign-procedure "div" (int int) (& division))])
  (divide result 17 5)
  (check (ftype-pointer->sexpr result) '(struct [quotient 3] [remainder 2]))
  (check-raises (divide (make-ftype-pointer division 0) 1 1) assertion-violation?))

;; There and back through a native entry
(define-syntax through
  (syntax-rules ()
    [(_ procedure (parameter ...) result)
     (foreign-procedure (foreign-callable-entry-point (foreign-callable procedure (parameter ...) result))
                        (parameter ...) result)]))
(define-syntax echo (syntax-rules () [(_ [type value] ...) (list ((through values (type) type) value) ...)]))
(check (echo [integer-8 255] [unsigned-8 -1] [short -2] [unsigned-24 -1] [unsigned -1] [uptr -1] [float 0.5]
             [boolean 'x] [wchar_t #\x3bb] [string "\x3bb;"] [utf-32be "ab"] [string #f] [scheme-object '(a . b)])
       (list -1 255 -2 #xffffff #xffffffff (- (expt 2 64) 1) 0.5 #t #\x3bb "\x3bb;" "ab" #f '(a . b)))
(check ((through + (int int short int int integer-8 int int integer-8 short float double) double)
        1 2 3 4 5 6 7 8 -9 10 0.5 0.25)
       37.75)
(let ()
  (define-ftype [mixed (struct [weight double] [id int])] [large (struct [cells (array 9 integer-64)])])
  (let ([in (make-ftype-pointer mixed block)] [out (make-ftype-pointer large (+ block 64))])
    (ftype-set! mixed (weight) in 8.0)
    (ftype-set! mixed (id) in 3)
    ((through (lambda (out in)
                (ftype-set! large (cells 8) out (* (exact (ftype-ref mixed (weight) in)) (ftype-ref mixed (id) in))))
              ((& mixed)) (& large))
     out in)
    (check (ftype-ref large (cells 8) out) 24)
    (check ((through (lambda (x) (ftype-ref double () x)) ((& double)) double) in) 8.0)))

(let* ([code (foreign-callable (lambda () 1) () int)] [address (foreign-callable-entry-point code)])
  (check (eq? (foreign-callable-code-object address) code) #t)
  (check-raises (foreign-callable-code-object (+ address 1)) assertion-violation?)
  (check-raises (foreign-callable 'nothing () int) assertion-violation?))

;; Callbacks from qsort
(define-ftype [order (function ((* int) (* int)) int)] [sorter (struct [compare (* order)])])
(define qsort (foreign-procedure "qsort" (u8* size_t size_t (* order)) void))
(define (c-sort numbers compare)
  (let ([buffer (sint-list->bytevector numbers (native-endianness) 4)]
        [entry (make-ftype-pointer order (lambda (a b) (compare (ftype-ref int () a) (ftype-ref int () b))))])
    (dynamic-wind
      void
      (lambda () (qsort buffer (length numbers) 4 entry))
      (lambda () (unlock-object (foreign-callable-code-object (ftype-pointer-address entry)))))
    (bytevector->sint-list buffer (native-endianness) 4)))
(check (c-sort '(3 -1 2) -) '(-1 2 3))
(check (c-sort '(2 1) (lambda (a b) (collect) (- (car (c-sort (list a 9) -)) b))) '(1 2))

;; An error or an escape waits until C has returned, and no more callbacks run meanwhile.
(let ([calls 0])
  (check (guard (c [#t (list c calls)]) (c-sort (iota 20) (lambda (a b) (set! calls (+ calls 1)) (raise 'stop))))
         '(stop 1)))
(let ([trail '()])
  (check (call/cc (lambda (k)
                    (c-sort '(1 2 3)
                            (lambda (a b)
                              (dynamic-wind void
                                            (lambda () (c-sort '(1 2) (lambda (a b) (k 'out))))
                                            (lambda () (set! trail (cons 'left trail))))))))
         'out)
  (check trail '(left)))
(check (message-of (lambda () (c-sort '(1 2) (lambda (a b) "less"))))
       '(make-ftype-pointer "the result is not an exact integer that fits 32 bits"))
(check (c-sort '(2 1) (lambda (a b) (guard (c [#t (- a b)]) (car a)))) '(1 2))
(check-raises (let ([inside #f]) (c-sort '(1 2) (lambda (a b) (call/cc (lambda (k) (set! inside k) 0)))) (inside 0))
              assertion-violation?)
(check-raises (let deeper () (c-sort '(1 2) (lambda (a b) (deeper)))) implementation-restriction-violation?)

;; Function pointers
(let ([holder (make-ftype-pointer sorter block)] [n (make-ftype-pointer int (+ block 8))])
  (ftype-set! int () n 6)
  (ftype-set! sorter (compare) holder (make-ftype-pointer order (lambda (a b) (* (ftype-ref int () a) 7))))
  (collect (collect-maximum-generation))
  (check ((ftype-ref sorter (compare *) holder) n n) 42))
(let ()
  (define-ftype measure (function (string) size_t))
  (check ((ftype-ref measure () (make-ftype-pointer measure "strlen")) "four") 4)
  (check (ftype-pointer->sexpr (make-ftype-pointer measure "strlen")) '(function "strlen")))

;; A COM object starts with the address of its table of methods.
(foreign-set! 'void* block 0 (+ block 16))
(foreign-set! 'void* block 24 (foreign-callable-entry-point (foreign-callable (lambda (self n) (- n)) (void* int) int)))
(check ((foreign-procedure __com 8 (void* int) int) block 4) -4)

(check (eval '(let ()
                (define-ftype twice (function (double) double))
                ((ftype-ref twice () (make-ftype-pointer twice (lambda (x) (* x 2.0))))
                 ((foreign-procedure "atof" (string) double) "4")))
             (environment '(chezscheme)))
       8.0)
(for-each (lambda (form) (check-raises (eval form (environment '(chezscheme))) syntax-violation?))
          '((foreign-procedure "abs" (void) int) (foreign-procedure "abs" (integer) int)
            (foreign-procedure __pascal "abs" (int) int) (foreign-procedure (__varargs_after 2) "abs" (int) int)))

(foreign-free block)
(finish)
