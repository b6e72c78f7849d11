From Quid Require Export Flows.

(** * What hypotheses yield *)

Ltac conjuncts := repeat match goal with H : _ && _ = true |- _ => apply andb_true_iff in H as [? ?] end.

(** ** An instance of a hypothesis is one too *)

Definition is_agent (a : agent) := match a with Agent _ => true | Var _ => false end.

Lemma lookup_hide x xs binding :
  lookup x (hide xs binding) = if existsb (String.eqb x) xs then Var x else lookup x binding.
Proof.
  induction binding as [|[y a] binding IH]; cbn; [now destruct (existsb _ xs)|]. fold (hide xs binding).
  destruct (String.eqb_spec x y) as [<-|N%String.eqb_neq].
  - destruct (existsb _ xs); cbn; now rewrite ?String.eqb_refl.
  - destruct (existsb (String.eqb y) xs); cbn; now rewrite ?N.
Qed.

Definition binds binding before after := forall r x, place before (r @ Var x) = true -> place after (r @ lookup x binding) = true.

Lemma substitute_transfers binding before after f : binds binding before after ->
  (place before f = true -> place after (substitute binding f) = true) /\
  (transfers before f = true -> transfers after (substitute binding f) = true).
Proof.
  intro B. induction f as [|r [a|x]| | | | | |]; split; try easy; [apply B|..]; cbn; rewrite !andb_true_iff; tauto.
Qed.

Lemma substitute_hypothesis f : forall binding before after, binds binding before after ->
  hypothesis before f = true -> hypothesis after (substitute binding f) = true.
Proof.
  induction f as [|r [a|x]|p _ q _| |a _ b _| |xs θ IH|]; intros binding before after B; try easy.
  - apply B.
  - apply (substitute_transfers _ _ _ (p ⊸ q) B).
  - cbn. rewrite !andb_true_iff. intuition eauto.
  - apply (substitute_transfers _ _ _ (a ⊗ b) B).
  - apply IH. intros r x. specialize (B r x). rewrite lookup_hide. cbn in *. rewrite existsb_app.
    destruct (existsb (String.eqb x) xs) eqn:E; [now rewrite existsb_app, E|].
    destruct (lookup x binding); [easy|]. rewrite existsb_app. auto with bool.
  - cbn. rewrite !andb_true_iff. intuition eauto.
Qed.

Lemma instance_some range xs agents θ θ' : instance range xs agents θ = Some θ' ->
  θ' = substitute (combine xs agents) θ /\ List.length xs = List.length agents /\
  forall a, In a agents -> is_agent a = true /\ In a range.
Proof.
  unfold instance. destruct (_ && _) eqn:E; [|easy]. intros [= <-]. conjuncts. split; [easy|].
  split; [now apply PeanoNat.Nat.eqb_eq|]. intros a I.
  match goal with H : forallb _ _ = true |- _ => apply (proj1 (forallb_forall _ _) H), existsb_exists in I as (b & I & S) end.
  destruct a, b; try easy. now apply String.eqb_eq in S as ->.
Qed.

Lemma instance_hypothesis range xs agents θ θ' : instance range xs agents θ = Some θ' ->
  hypothesis [] (Forall xs θ) = true -> hypothesis [] θ' = true.
Proof.
  intros (-> & L & A)%instance_some. cbn. rewrite app_nil_r. apply substitute_hypothesis. intros r x. cbn.
  revert agents L A. induction xs as [|y xs IH]; intros [|a agents] L A; try easy. cbn in *.
  destruct (String.eqb x y); [|apply IH; auto]. destruct (A a (or_introl eq_refl)). now destruct a.
Qed.

(** ** Allocations and transfers *)

Lemma transfers_hypothesis bound f : transfers bound f = true -> hypothesis bound f = true.
Proof. induction f; try easy. cbn. rewrite !andb_true_iff. tauto. Qed.

Lemma allocation_hypothesis f : allocation f = true -> hypothesis [] f = true.
Proof. induction f as [|? []| | | | | |]; try easy. cbn. rewrite !andb_true_iff. tauto. Qed.

Lemma place_allocation p : place [] p = true -> allocation p = true /\ tokens p = [p].
Proof. now destruct p as [|? []| | | | | |]. Qed.

Lemma allocation_parts f : allocation f = true -> free f = [] /\ asked f = [] /\ promised f = [].
Proof.
  induction f; try easy. cbn. intro. conjuncts. destruct IHf1 as (-> & -> & ->); auto.
Qed.

Lemma transfers_parts f : transfers [] f = true -> tokens f = [] /\ asked f = [] /\ promised f = [].
Proof.
  induction f; try easy. cbn. intro. conjuncts. destruct IHf1 as (-> & -> & ->); auto.
Qed.

Lemma yields_only_itself range f g : yields range f g -> allocation f = true \/ transfers [] f = true -> g = f.
Proof. induction 1; cbn; rewrite ?andb_true_iff; intuition congruence. Qed.

(** ** Lists of hypotheses *)

(** Two tensors that the equations cannot tell apart. *)
Definition alike (g h : formula) : Prop :=
  tokens g ≈ tokens h /\ free g ≈ free h /\ asked g ≈ asked h /\ promised g ≈ promised h.

Ltac by_parts :=
  unfold alike in *; repeat match goal with H : _ /\ _ |- _ => destruct H end;
  let x := fresh "x" in repeat split; intro x; counts_of x.

Lemma solves_alike debts g h σ : solves debts g σ -> alike g h -> solves debts h σ.
Proof. intros [B F] (? & ? & ? & ?). split; [counts|]. revert F. apply flows_same; counts. Qed.

Lemma all_app Φ Ψ : alike (all (Φ ++ Ψ)) (all Φ ⊗ all Ψ).
Proof. induction Φ; cbn [app all fold_right]; [easy|]. fold (all (Φ ++ Ψ)) (all Φ). by_parts. Qed.

Section Contexts.
  Context (range : list agent).

  (** What a list of hypotheses yields, whatever the order. *)
  Definition gives (Φ : list formula) (g : formula) := exists h, yields range (all Φ) h /\ alike h g.

  Lemma gives_alike Φ g h : gives Φ g -> alike g h -> gives Φ h.
  Proof. intros (k & Y & A) B. exists k. split; [easy | by_parts]. Qed.

  Lemma gives_nil : gives [] One.
  Proof. exists One. split; [now constructor | easy]. Qed.

  Lemma gives_cons f Φ g h : yields range f g -> gives Φ h -> gives (f :: Φ) (g ⊗ h).
  Proof. intros F (k & Y & A). exists (g ⊗ k). split; [now apply Both | by_parts]. Qed.

  Lemma gives_first f Φ k : gives (f :: Φ) k -> exists g h, yields range f g /\ gives Φ h /\ alike (g ⊗ h) k.
  Proof.
    intros (l & Y & A). inversion Y as [|? ? g h| | | | |]; [easy|]. subst. exists g, h. repeat (split; try easy). now exists h.
  Qed.

  Lemma gives_app Φ Ψ h : gives Ψ h -> forall g, gives Φ g -> gives (Φ ++ Ψ) (g ⊗ h).
  Proof.
    intro G. induction Φ as [|f Φ IH].
    - intros g (k & ->%yields_only_itself & A); [|now left]. apply (gives_alike _ _ _ G). by_parts.
    - intros g (a & b & Y & B%IH & A)%gives_first. apply (gives_alike _ _ _ (gives_cons _ _ _ _ Y B)). by_parts.
  Qed.

  Lemma gives_reordered Φ Ψ : Permutation Φ Ψ -> forall g, gives Φ g -> gives Ψ g.
  Proof.
    induction 1 as [|f Φ Ψ _ IH| |]; auto.
    - intros g (a & b & Y & B%IH & A)%gives_first. eauto using gives_alike, gives_cons.
    - intros g (a & k & Ya & (b & c & Yb & C & ?)%gives_first & ?)%gives_first.
      apply (gives_alike _ _ _ (gives_cons _ _ _ _ Yb (gives_cons _ _ _ _ Ya C))). by_parts.
  Qed.

  Lemma gives_opened a f Φ k : (forall g, yields range a g -> yields range f g) -> gives (a :: Φ) k -> gives (f :: Φ) k.
  Proof. intros O (g & h & Y%O & ? & ?)%gives_first. eauto using gives_alike, gives_cons. Qed.

  Lemma yields_twice a g h : yields range (!a) g -> yields range (!a) h -> exists k, yields range (!a) k /\ alike k (g ⊗ h).
  Proof.
    intros G H. remember (!a) as f eqn:E. induction G as [| | |b g1 g2 G1 _ _ IH| | |]; try easy; [now subst | now exists h|].
    destruct IH as (k & K & ?); try easy. exists (g1 ⊗ k). split; [now apply OnceMore | by_parts].
  Qed.

  Lemma gives_unit Φ k : gives Φ k -> gives (One :: Φ) k.
  Proof. intro G. apply (gives_alike _ (One ⊗ k)); [apply gives_cons|]; easy || now constructor. Qed.

  Lemma gives_weakened a Φ k : gives Φ k -> gives (!a :: Φ) k.
  Proof. intro G. apply (gives_alike _ (One ⊗ k)); [apply gives_cons|]; easy || apply Never. Qed.

  Lemma gives_pair a b f Φ k :
    (forall g h, yields range a g -> yields range b h -> exists l, yields range f l /\ alike l (g ⊗ h)) ->
    gives (a :: b :: Φ) k -> gives (f :: Φ) k.
  Proof.
    intros P (g & ? & G & (h & c & H & C & ?)%gives_first & ?)%gives_first. destruct (P _ _ G H) as (l & L & ?).
    apply (gives_alike _ _ _ (gives_cons _ _ _ _ L C)). by_parts.
  Qed.

  Lemma gives_tensor a b Φ k : gives (a :: b :: Φ) k -> gives (a ⊗ b :: Φ) k.
  Proof. apply gives_pair. intros g h G H. exists (g ⊗ h). split; [now apply Both | easy]. Qed.
End Contexts.
