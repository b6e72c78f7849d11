From Quid Require Export Sums.

(** * Systems of integer equations, with variables, rows and nodes by number *)

From Coq Require Export FMapPositive.

Definition filed {A} (i : positive) (m : PositiveMap.t (list A)) : list A :=
  match PositiveMap.find i m with Some l => l | None => [] end.

Lemma filed_add {A} i j (l : list A) m : filed i (PositiveMap.add j l m) = if (i =? j)%positive then l else filed i m.
Proof. unfold filed. destruct (Pos.eqb_spec i j) as [->|]; now rewrite ?PositiveMap.gss, ?PositiveMap.gso. Qed.

Lemma filed_empty {A} i : filed i (PositiveMap.empty (list A)) = [].
Proof. now destruct i. Qed.

Inductive linked {A} (origin : A) (link : A -> A -> Prop) : A -> Prop :=
| AtOrigin : linked origin link origin
| Along p q : linked origin link p -> link p q -> linked origin link q.

Definition connected {A} (origin : A) (link : A -> A -> Prop) := forall p q, link p q -> linked origin link p.

Lemma connected_same {A} (origin : A) link link' : (forall p q, link p q <-> link' p q) -> connected origin link ->
  connected origin link'.
Proof. intros E C p q L%E%C. induction L as [|? ? ? ? ?%E]; eauto using @AtOrigin, @Along. Qed.

(** A row says that a linear form is 0. Variable 1 has the value 1, and carries the constant. *)
Notation row := (list (positive * Z)).

Section Systems.
  Local Open Scope Z_scope.

  (** An arc is in use if its variable is positive, and must then be reached from the origin along arcs in use. *)
  Definition arc := (positive * (positive * positive))%type.
  Record system := { width : positive; rows : PositiveMap.t row; origin : positive; arcs : list arc }.

  Definition natural (x : positive -> Z) := forall v, 0 <= x v.
  Definition in_use (x : positive -> Z) (l : list arc) p q := exists v, In (v, (p, q)) l /\ 0 < x v.
  Definition satisfies (s : system) (x : positive -> Z) : Prop :=
    x 1%positive = 1 /\ (forall i, dot x (filed i (rows s)) = 0) /\ connected (origin s) (in_use x (arcs s)).

  (** ** Checking a solution *)

  Definition successors : list (positive * positive) -> PositiveMap.t (list positive) :=
    fold_right (fun '(p, q) m => PositiveMap.add p (q :: filed p m) m) (PositiveMap.empty _).

  Lemma successors_sound l p q : In q (filed p (successors l)) -> In (p, q) l.
  Proof.
    induction l as [|[a b] l IH]; cbn [successors fold_right]; [now rewrite filed_empty|]. rewrite filed_add.
    destruct (Pos.eqb_spec p a) as [->|]; [intros [->|]|]; cbn; auto.
  Qed.

  Definition marked (p : positive) (m : PositiveMap.t (list unit)) := match filed p m with [] => false | _ => true end.
  Definition mark (p : positive) := PositiveMap.add p [tt].

  Fixpoint visit (next : PositiveMap.t (list positive)) (fuel : nat) (pending : list positive) seen :=
    match fuel, pending with
    | S fuel, p :: rest => if marked p seen then visit next fuel rest seen else visit next fuel (filed p next ++ rest) (mark p seen)
    | _, _ => seen
    end.

  Lemma visit_sound (P : positive -> Prop) next fuel : (forall p q, P p -> In q (filed p next) -> P q) -> forall pending seen,
    (forall p, In p pending \/ marked p seen = true -> P p) -> forall p, marked p (visit next fuel pending seen) = true -> P p.
  Proof.
    intro closed. induction fuel as [|fuel IH]; intros [|a rest] seen H; cbn [visit]; auto.
    destruct (marked a seen); apply IH; intros p; [cbn in H; intros []; auto|].
    unfold marked, mark in *. rewrite filed_add, in_app_iff. cbn in H. destruct (Pos.eqb_spec p a); intuition eauto.
  Qed.

  Definition is_solution (s : system) (x : positive -> Z) : bool :=
    let used := map snd (filter (fun a => 0 <? x (fst a)) (arcs s)) in
    let seen := visit (successors used) (S (List.length used)) [origin s] (PositiveMap.empty _) in
    (x 1%positive =? 1) && forallb (fun r => dot x (snd r) =? 0) (PositiveMap.elements (rows s))
      && forallb (fun a => marked (fst a) seen) used.

  Lemma is_solution_sound s x : is_solution s x = true -> satisfies s x.
  Proof.
    unfold is_solution. set (used := map snd _). rewrite !andb_true_iff, !forallb_forall. intros [[one R] C].
    assert (forall p q, In (p, q) used <-> in_use x (arcs s) p q) as U.
    { intros p q. unfold used. rewrite in_map_iff. split.
      - intros ([v ?] & E & [? ?]%filter_In). cbn in *. subst. exists v. split; [easy | lia].
      - intros (v & ? & ?). exists (v, (p, q)). rewrite filter_In. cbn. repeat split; [easy | lia]. }
    split; [lia|]. split.
    - intro i. unfold filed. destruct (PositiveMap.find i _) eqn:E; [|easy].
      now apply PositiveMap.elements_correct, R, Z.eqb_eq in E.
    - intros p q M%U%C. revert M. apply visit_sound.
      + intros a b L N%successors_sound%U. eauto using @AtOrigin, @Along.
      + intros a [[<-|[]]|M]; [constructor | unfold marked in M; now rewrite filed_empty in M].
  Qed.
End Systems.
